name: annotag
tags: { pattern: "v{version}" }
commits: { convention: keyword }
stamp: { files: [package.json] }
