//! A table of made-up web requests, from a fixed seed.

use std::fs::{self, File};
use std::path::Path;

use datafusion::arrow::array::{RecordBatch, StringArray};
use datafusion::arrow::compute::cast;
use datafusion::arrow::datatypes::DataType;
use datafusion::parquet::arrow::ArrowWriter;
use fastrand::Rng;

use crate::Result;

const BATCH_ROWS: usize = 8192;
/// Each is a partition, so that a cluster has work to share.
const FILES: usize = 4;

/// So many `rows` of an `address` and an `agent`, which are strings of this `kind` and sometimes null.
pub fn batches(rows: usize, kind: &DataType) -> Result<Vec<RecordBatch>> {
    let rng = &mut Rng::with_seed(1);
    let batch = |first: usize| {
        let mut column = |value: fn(&mut Rng) -> String| {
            let strings = (first..rows.min(first + BATCH_ROWS))
                .map(|_| (rng.u8(..50) > 0).then(|| value(rng)));
            cast(&StringArray::from_iter(strings), kind)
        };
        let columns = [("address", column(address)?, true), ("agent", column(agent)?, true)];
        Ok(RecordBatch::try_from_iter_with_nullable(columns)?)
    };
    (0..rows).step_by(BATCH_ROWS).map(batch).collect()
}

fn address(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 => format!("2001:db8::{:x}", rng.u16(..)),
        _ => format!("{}.{}.{}.{}", rng.u8(..), rng.u8(..), rng.u8(..), rng.u16(..280)),
    }
}

fn agent(rng: &mut Rng) -> String {
    let system =
        ["Windows NT 10.0; Win64; x64", "X11; Linux x86_64", "Linux; Android 14"][rng.usize(..3)];
    let product = ["Firefox", "Chrome", "Chrome", "Safari", "Viewer"][rng.usize(..5)];
    let extra =
        if rng.u8(..40) == 0 { [" WebCrawler/2", " link-spider"][rng.usize(..2)] } else { "" };
    format!(
        "Mozilla/5.0 ({system}) {product}/{}.0.{}{extra}",
        rng.u8(90..140),
        rng.u32(..1_000_000)
    )
}

pub fn write_parquet(folder: &Path, batches: &[RecordBatch]) -> Result<()> {
    fs::create_dir(folder)?;
    for (number, batches) in batches.chunks(batches.len().div_ceil(FILES)).enumerate() {
        let file = File::create(folder.join(format!("{number}.parquet")))?;
        let mut writer = ArrowWriter::try_new(file, batches[0].schema(), None)?;
        batches.iter().try_for_each(|batch| writer.write(batch))?;
        writer.close()?;
    }
    Ok(())
}
