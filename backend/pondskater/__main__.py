"""`python -m pondskater` is the command line."""

from pondskater.cli.app import main

if __name__ == "__main__":
    main()
