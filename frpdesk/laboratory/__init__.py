"""From a laboratory's loads and dimensions to strengths and their statistics."""
