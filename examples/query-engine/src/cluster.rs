//! A Ballista cluster on loopback: a scheduler and its executors, each a process of this program.

use std::io::{self, BufRead, BufReader};
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::process::{self, Child, Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use ballista::prelude::SessionContextExt;
use ballista_core::utils::default_session_builder;
use ballista_executor::executor_process::{ExecutorProcessConfig, start_executor_process};
use ballista_scheduler::cluster::BallistaCluster;
use ballista_scheduler::config::SchedulerConfig;
use ballista_scheduler::scheduler_process::{create_scheduler, start_grpc_service_with_listener};
use datafusion::prelude::SessionContext;
use datafusion_proto::protobuf::{LogicalPlanNode, PhysicalPlanNode};

use crate::{Result, functions};

pub const EXECUTORS: usize = 2;
const HOST: Ipv4Addr = Ipv4Addr::LOCALHOST;
/// How long the scheduler waits for its executors.
const PATIENCE: Duration = Duration::from_secs(60);

/// Its processes end when it is dropped.
pub struct Cluster {
    port: String,
    processes: Vec<Child>,
}

impl Cluster {
    /// Returns once every executor has registered. They keep their files in `folder`.
    pub fn start(folder: &Path) -> Result<Self> {
        let mut cluster = Self { port: String::new(), processes: Vec::new() };
        let output = cluster.spawn(&["scheduler"])?.stdout.take().expect("it is piped");
        let mut lines = BufReader::new(output).lines();
        let mut next_line =
            || -> Result<String> { Ok(lines.next().ok_or("the scheduler has stopped")??) };
        let port = next_line()?;
        for number in 0..EXECUTORS {
            cluster.spawn(&[
                "executor",
                &port,
                &folder.join(format!("executor-{number}")).to_string_lossy(),
            ])?;
        }
        next_line()?;
        cluster.port = port;
        Ok(cluster)
    }

    fn spawn(&mut self, arguments: &[&str]) -> io::Result<&mut Child> {
        let mut command = Command::new(std::env::current_exe()?);
        let child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        Ok(self.processes.push_mut(child))
    }

    pub async fn connect(&self) -> Result<SessionContext> {
        Ok(functions::added_to(
            SessionContext::remote(&format!("df://{HOST}:{}", self.port)).await?,
        ))
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        for process in self.processes.iter_mut().rev() {
            _ = process.kill().and_then(|()| process.wait());
        }
    }
}

/// The parent holds the other end of standard input, so this process ends even if that one is killed.
fn end_with_parent() {
    std::thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(0);
    });
}

/// Prints its port, and another line once the executors are there.
pub async fn scheduler() -> Result<()> {
    end_with_parent();
    let listener = tokio::net::TcpListener::bind((HOST, 0)).await?;
    let config = Arc::new(SchedulerConfig {
        external_host: HOST.to_string(),
        bind_port: listener.local_addr()?.port(),
        override_session_builder: Some(Arc::new(|config| {
            Ok(functions::added_to(SessionContext::new_with_state(default_session_builder(
                config,
            )?))
            .state())
        })),
        ..SchedulerConfig::default()
    });
    println!("{}", config.bind_port);
    let cluster = BallistaCluster::new_from_config(&config).await?;
    let scheduler = create_scheduler::<LogicalPlanNode, PhysicalPlanNode>(cluster, config).await?;
    let executors = scheduler.state.executor_manager.clone();
    let service = tokio::spawn(start_grpc_service_with_listener(listener, scheduler));
    let registered = async {
        while executors.get_executors_state().await?.len() < EXECUTORS {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
        Result::Ok(())
    };
    tokio::time::timeout(PATIENCE, registered)
        .await
        .map_err(|_| "an executor did not register")??;
    println!("ready");
    Ok(service.await??)
}

pub async fn executor(scheduler_port: &str, folder: &str) -> Result<()> {
    end_with_parent();
    std::fs::create_dir(folder)?;
    // Ballista binds its ports itself, so two free ones are found first.
    let [port, grpc_port] = [TcpListener::bind((HOST, 0))?, TcpListener::bind((HOST, 0))?]
        .map(|free| free.local_addr());
    let config = ExecutorProcessConfig {
        external_host: Some(HOST.to_string()),
        port: port?.port(),
        grpc_port: grpc_port?.port(),
        scheduler_host: HOST.to_string(),
        scheduler_port: scheduler_port.parse()?,
        vcores: 1,
        work_dir: Some(folder.to_owned()),
        override_function_registry: Some(Arc::new(
            (&functions::added_to(SessionContext::new()).state()).into(),
        )),
        ..ExecutorProcessConfig::default()
    };
    Ok(start_executor_process(Arc::new(config)).await?)
}
