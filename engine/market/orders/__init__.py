"""What users do with orders: entering, amending, withdrawing and quoting, and how an order then trades."""
