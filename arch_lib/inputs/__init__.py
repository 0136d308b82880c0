"""Case files and tables, as people save them. Knows nothing of bridges."""
