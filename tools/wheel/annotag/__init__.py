"""annotag for Python builds."""
