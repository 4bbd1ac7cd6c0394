"""From a hull and an arrangement to outlines, surfaces and spaces. It knows no rules and no materials."""
