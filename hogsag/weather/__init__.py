"""Wave forecasts, records and climates."""
