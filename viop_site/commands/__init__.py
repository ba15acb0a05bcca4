"""The subcommands of `viop`. Each takes the parsed arguments and returns an exit status."""
