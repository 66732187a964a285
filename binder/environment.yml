channels:
  - conda-forge
dependencies:
  - python=3.12
  - openjdk=17
  - maven
  - fontconfig
