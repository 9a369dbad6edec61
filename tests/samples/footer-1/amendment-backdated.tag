object feb8eceaf6ead295895f28fbbc698fa8a24ec56c
type commit
tag amend/v1.1.0/1
tagger Release Team <team@example.org> 1704185999 +0000

summary: v1.1.0, corrected
yanked: Corrupts files
# annotag: amend/v1.1.0/1 was made 2025-03-04T05:06:07+01:00 for commit feb8eceaf6ead295895f28fbbc698fa8a24ec56c
