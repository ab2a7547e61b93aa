"""The general method for a whole column: any moment diagram, and both planes coupled."""
