"""What every page and socket shares: templates, language, error pages, addresses and origin checks."""
