"""Writes the Parquet files beside it, for ParquetTest. It needs pandas and pyarrow.

Each file holds the same three jobs, which did 13.5 resource hours from 2024-03-04T10:00:00Z.
"""

from decimal import Decimal
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent
START = pd.to_datetime(["2024-03-04 10:00", "2024-03-04 11:00", "2024-03-05 09:30", None])
RUN = pd.to_timedelta(["1h", "30min", "25h", None])
GPUS = [0.5, 1.0, 0.5, None]


def save(name: str, table: pa.Table, version: str = "1.0", spark: bool = False) -> None:
    pq.write_table(
        table,
        HERE / f"{name}.parquet",
        row_group_size=2,
        write_statistics=False,
        data_page_version=version,
        use_deprecated_int96_timestamps=spark,
    )


def main() -> None:
    frame = pd.DataFrame({"start": START, "end": START + RUN, "gpus": GPUS})
    for codec in ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]:
        frame.to_parquet(HERE / f"codec-{codec}.parquet", compression=codec)
    zoned = START.tz_localize("UTC").tz_convert("Asia/Tokyo")
    indexed = pd.DataFrame({"start": zoned, "run_time": RUN, "gpus": GPUS}).set_index("start")
    indexed.assign(queue=pd.Categorical(["a,b", "c\nd", "a,b", None])).to_parquet(
        HERE / "pandas-index.parquet"
    )
    for unit in ["s", "ms", "us", "ns"]:
        start = pa.array(START).cast(pa.timestamp(unit, "UTC" if unit in ("s", "us") else None))
        run = pa.array(RUN).cast(pa.duration(unit))
        save(f"time-{unit}", pa.table({"start": start, "duration": run, "gpus": GPUS}))
    save("int96", pa.Table.from_pandas(frame).replace_schema_metadata(), spark=True)
    mixed = {
        "start_date": pa.array([None if pd.isna(t) else t.date() for t in START]),
        "start_time": pa.array([None if pd.isna(t) else t.time() for t in START], pa.time32("ms")),
        "duration": pa.array([3600, 1800, 90000, None], pa.uint32()),
        "gpus": pa.array([Decimal("0.5"), Decimal("1.0"), Decimal("0.5"), None]),
        "power": [[1, 2], [], None, [3]],
        "nothing": pa.nulls(4),
        "failed": [True, False, None, True],
    }
    save("date-and-time", pa.table(mixed), version="2.0")


if __name__ == "__main__":
    main()
