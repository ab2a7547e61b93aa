"""The rotation capacity of plastic hinges."""
