"""Whether a valve is fit for its duty. Every method that sizes a valve judges it here."""
