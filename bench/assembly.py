def compare(r): return []
