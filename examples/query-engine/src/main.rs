//! Recognizers as functions of a query engine. `docs/columns.md` describes it.

mod bench;
mod cluster;
mod functions;
mod requests;

use std::path::Path;
use std::process::ExitCode;

use datafusion::arrow::datatypes::DataType;
use datafusion::arrow::util::pretty::pretty_format_batches;
use datafusion::prelude::{ParquetReadOptions, SessionContext};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const USAGE: &str = "usage: query-engine local | cluster | bench
  local    runs a query on a Parquet table of made-up requests
  cluster  runs it on Ballista too, and compares the rows
  bench    times the functions against regexp_like, on ten million rows";

const QUERY: &str = "
    SELECT browser(agent)['name'] AS name,
           max(CAST(browser(agent)['major'] AS INT)) AS newest,
           count(*) AS requests,
           count(*) FILTER (WHERE is_ipv4(address)) AS from_ipv4,
           count(*) FILTER (WHERE names_crawler(agent)) AS by_crawlers,
           count(*) FILTER (WHERE is_ipv4(address) IS NULL) AS no_address
    FROM requests GROUP BY 1 ORDER BY 1";

#[tokio::main]
async fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let outcome = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["local"] => query(false).await,
        ["cluster"] => query(true).await,
        ["bench"] => bench::run().await,
        // `cluster` starts this program again for each of its processes.
        ["scheduler"] => cluster::scheduler().await,
        ["executor", port, folder] => cluster::executor(port, folder).await,
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

async fn query(on_cluster: bool) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let table = folder.path().join("requests");
    requests::write_parquet(&table, &requests::batches(200_000, &DataType::Utf8)?)?;
    let local = rows(&functions::added_to(SessionContext::new()), &table).await?;
    println!("On one machine:\n{local}");
    if on_cluster {
        let cluster = cluster::Cluster::start(folder.path())?;
        let remote = rows(&cluster.connect().await?, &table).await?;
        println!("On a scheduler and {} executors:\n{remote}", cluster::EXECUTORS);
        if remote != local {
            return Err("the rows differ".into());
        }
        println!("The rows are the same.");
    }
    Ok(())
}

async fn rows(context: &SessionContext, table: &Path) -> Result<String> {
    context
        .register_parquet("requests", table.to_string_lossy(), ParquetReadOptions::default())
        .await?;
    Ok(pretty_format_batches(&context.sql(QUERY).await?.collect().await?)?.to_string())
}
