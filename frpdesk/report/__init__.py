"""Results as tables and as the workbook."""
