object feb8eceaf6ead295895f28fbbc698fa8a24ec56c
type commit
tag deployed/new/1
tagger Release Team <team@example.org> 1704185999 +0000

summary: Deploy v1.1.0 to new
notes: |-
  1.1.0 (yanked): v1.1.0, corrected

  1.0.0 (yanked): v1.0.0, corrected
meta:
  environment: new
  release: v1.1.0
# annotag: deployed/new/1 was made 2025-03-04T05:06:07+01:00 for commit feb8eceaf6ead295895f28fbbc698fa8a24ec56c
