//! Times queries with the functions against the same queries with `regexp_like`.

use std::sync::Arc;
use std::time::Instant;

use datafusion::arrow::array::RecordBatch;
use datafusion::arrow::datatypes::DataType;
use datafusion::datasource::MemTable;
use datafusion::prelude::{ParquetReadOptions, SessionConfig, SessionContext};

use crate::functions::{self, Crawlers};
use crate::{Result, requests};

const ROWS: usize = 10_000_000;
const ROUNDS: usize = 5;
const OCTET: &str = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

pub async fn run() -> Result<()> {
    println!("| table | function | rows that pass | automata, ms | regexp_like, ms | ratio |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for kind in [DataType::Utf8, DataType::Utf8View] {
        let mut config = SessionConfig::new();
        config.options_mut().execution.parquet.schema_force_view_types = kind == DataType::Utf8View;
        let (context, batches) = (
            functions::added_to(SessionContext::new_with_config(config)),
            requests::batches(ROWS, &kind)?,
        );
        let partitions =
            batches.chunks(batches.len().div_ceil(context.state().config().target_partitions()));
        let table =
            MemTable::try_new(batches[0].schema(), partitions.map(<[_]>::to_vec).collect())?;
        context.register_table("memory", Arc::new(table))?;
        race(&context, "memory", &format!("`{kind}` in memory")).await?;

        let folder = tempfile::tempdir()?;
        let path = folder.path().join("requests");
        requests::write_parquet(&path, &batches)?;
        context
            .register_parquet("files", path.to_string_lossy(), ParquetReadOptions::default())
            .await?;
        race(&context, "files", &format!("`{kind}` from Parquet")).await?;
    }
    Ok(())
}

async fn race(context: &SessionContext, table: &str, title: &str) -> Result<()> {
    let crawlers = Vec::from_iter(Crawlers.iter()).join("|");
    for (ours, theirs) in [
        ("is_ipv4(address)", format!(r"regexp_like(address, '^(?:{OCTET}\.){{3}}{OCTET}$')")),
        ("names_crawler(agent)", format!("regexp_like(agent, '(?i-u){crawlers}')")),
    ] {
        let (mut times, mut counts) = ([Vec::new(), Vec::new()], Vec::<Vec<RecordBatch>>::new());
        for turn in 0..2 * ROUNDS {
            let query = format!("SELECT count(*) FROM {table} WHERE {}", [ours, &theirs][turn % 2]);
            let start = Instant::now();
            counts.push(context.sql(&query).await?.collect().await?);
            times[turn % 2].push(start.elapsed().as_secs_f64() * 1e3);
        }
        if counts.iter().any(|count| *count != counts[0]) {
            return Err(format!("{ours} and {theirs} count different rows").into());
        }
        let [our_time, their_time] = times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[ROUNDS / 2]
        });
        let count = datafusion::common::ScalarValue::try_from_array(counts[0][0].column(0), 0)?;
        println!(
            "| {title} | `{ours}` | {count} | {our_time:.0} | {their_time:.0} | {:.1} |",
            their_time / our_time
        );
    }
    Ok(())
}
