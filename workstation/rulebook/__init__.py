"""The rule reference: every trading rule in words, with the figures and tables of one edition."""
