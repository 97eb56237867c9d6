"""Questions about a design that go beyond one check."""
