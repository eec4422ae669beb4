"""Fields and stages that several methods share."""
