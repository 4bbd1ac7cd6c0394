"""The Arrangement editor: the boat in profile and plan, and a form for whatever is selected in it."""
