"""What stands on a floater."""
