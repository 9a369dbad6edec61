name: sample
scheme: semver
tags: { pattern: "rel-{version}", lightweight: false }
categories:
  titles: { fixed: Bug fixes, gui: Interface }
  order: [fixed]
  hide: [other]
debian:
  revision: 0ubuntu1
  distribution: noble
  urgency: low
  maintainer: Équipe <team@example.org>
gate:
  ignore: ["v[0-9]"]
