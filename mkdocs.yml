# Read by Zensical, which `make docs` runs.
site_name: Reckon
site_description: Odometry and motion control for VEX V5 robots, in Python
site_dir: build/site

theme:
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default}
    - {media: "(prefers-color-scheme: dark)", scheme: slate}

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Contents: index.md
  - Get started:
      - start/first-routine.md
      - start/setup.md
      - start/from-vexcode.md
      - start/coming-from.md
  - Guides:
      - guides/robot.md
      - guides/motions.md
      - guides/editor.md
      - guides/routes.md
      - guides/paths.md
      - guides/simulator.md
      - guides/fields.md
      - guides/walls.md
      - guides/calibration.md
      - guides/upload.md
      - guides/match-day.md
      - guides/logs.md
      - guides/sensors.md
      - guides/troubleshooting.md
  - Reference:
      - reference/api.md
      - reference/motions.md
      - reference/sensors.md
      - reference/competition.md
      - reference/simulator.md
      - reference/fields.md
      - reference/build.md
      - reference/files.md
      - reference/brain.md
      - reference/benchmarks.md
  - how-it-works.md
  - For contributors: contributing.md
