"""The one reader and writer of CSV, workbooks, pasted text and typed numbers. No Django here."""
