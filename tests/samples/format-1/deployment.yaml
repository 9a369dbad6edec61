summary: Deploy v1.0.0 to production
notes: "1.0.0: Faster imports"
meta:
  environment: production
  release: v1.0.0
