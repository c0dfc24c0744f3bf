"""`python -m hybridgis` is the command `hgis`."""

from _hybridgis_launcher import main

if __name__ == "__main__":
    main()
