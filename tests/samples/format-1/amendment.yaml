summary: Faster imports, corrected
yanked: Corrupts large files
changes:
  fixed:
    - Crash on empty input
