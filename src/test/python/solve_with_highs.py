"""Prints the optimum of each MPS or LP file that is named. ExportedModelIT runs this."""

import sys

import highspy


def optimum(file: str) -> float:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if highs.readModel(file) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {file}")
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"{file}: {highs.getModelStatus()}")
    return float(highs.getObjectiveValue())


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(optimum(name))
