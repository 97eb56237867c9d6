"""The sea and the wind, before anything floats in them."""
