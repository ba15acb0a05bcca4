"""Building, saving, downloading and uploading scenarios."""
