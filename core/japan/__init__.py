"""Japan's prefectures, municipalities, spellings, mesh and census."""
