object feb8eceaf6ead295895f28fbbc698fa8a24ec56c
type commit
tag v1.1.0
tagger Release Team <team@example.org> 1704186000 +0100

summary: Second
