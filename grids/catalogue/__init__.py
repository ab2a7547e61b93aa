"""Real sections with real bars, in kN and kN·m."""
