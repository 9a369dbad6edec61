object 4b825dc642cb6eb9a060e54bf8d69288fbee4904
type tree
tag amend/v1.0.0/1
tagger Release Team <team@example.org> 1741061167 +0100

summary: v1.0.0, corrected
yanked: Corrupts files
# annotag: amend/v1.0.0/1 was made 2025-03-04T05:06:07+01:00 for commit 0377740e8d6874f8ce4deab4eacad90ccc0b24a9
