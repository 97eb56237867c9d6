"""The examples in rhino_examples. Rebuild them all with: python -m tools.examples"""
