"""The practice site and the marking page."""
