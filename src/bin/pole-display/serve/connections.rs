//! The clients' connections, all on one thread, so that messages are carried out in order.

use std::cell::Cell;
use std::convert::Infallible;
use std::io;
use std::rc::Rc;
use std::time::{Duration, Instant};

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::{self, JoinHandle, LocalSet};
use tokio::time::{sleep, timeout};

use super::routes::Site;

/// Beyond this the client that has been quiet longest is dropped, so that idle ones cannot shut
/// others out. It is half of the files that macOS lets a process open.
const MOST_CLIENTS: usize = 128;
const LARGEST_HEAD: usize = 32 * 1024;
/// How long a connection may go without a whole request head.
const HEAD_TIME: Duration = Duration::from_secs(30);
/// How long a client may go on sending after its last reply.
const LINGER_TIME: Duration = Duration::from_secs(2);
/// How often the loop looks whether it is to end.
const TICK: Duration = Duration::from_millis(100);

struct Client {
    task: JoinHandle<()>,
    /// When it connected, or last sent a request.
    heard_at: Rc<Cell<Instant>>,
}

pub fn serve(
    listener: std::net::TcpListener,
    site: Site,
    is_over: impl Fn() -> bool,
) -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    listener.set_nonblocking(true)?;
    LocalSet::new().block_on(&runtime, async {
        let listener = TcpListener::from_std(listener)?;
        let (site, mut clients) = (Rc::new(site), Vec::<Client>::new());
        while !is_over() {
            let Ok(accepted) = timeout(TICK, listener.accept()).await else {
                continue;
            };
            clients.retain(|client| !client.task.is_finished());
            // The likeliest error is that the process may open no more files.
            if accepted.is_err() || clients.len() == MOST_CLIENTS {
                drop_quietest(&mut clients).await;
            }
            if let Ok((stream, _)) = accepted {
                let heard_at = Rc::new(Cell::new(Instant::now()));
                let task = task::spawn_local(converse(stream, site.clone(), heard_at.clone()));
                clients.push(Client { task, heard_at });
            }
            // A crowd of new connections must not keep the others from being read.
            task::yield_now().await;
        }
        Ok(())
    })
}

async fn drop_quietest(clients: &mut Vec<Client>) {
    let Some(index) = (0..clients.len()).min_by_key(|&it| clients[it].heard_at.get()) else {
        return sleep(TICK).await;
    };
    let task = clients.swap_remove(index).task;
    task.abort();
    task.await.ok();
}

async fn converse(mut stream: TcpStream, site: Rc<Site>, heard_at: Rc<Cell<Instant>>) {
    stream.set_nodelay(true).ok();
    let service = service_fn(|request| {
        heard_at.set(Instant::now());
        async { Ok::<_, Infallible>(site.answer(request).await) }
    });
    let ended = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(HEAD_TIME)
        .max_buf_size(LARGEST_HEAD)
        .half_close(true)
        .serve_connection(TokioIo::new(&mut stream), service)
        .await;
    if !ended.is_err_and(|error| error.is_timeout()) {
        timeout(LINGER_TIME, discard_input(&stream)).await.ok();
    }
}

/// Closing with bytes unread resets the connection, and a client that is still sending a refused
/// body would then never see the refusal.
async fn discard_input(stream: &TcpStream) {
    let mut buffer = vec![0; 16 * 1024];
    while stream.readable().await.is_ok() {
        match stream.try_read(&mut buffer).map_err(|error| error.kind()) {
            Ok(1..) | Err(io::ErrorKind::WouldBlock) => task::yield_now().await,
            _ => return,
        }
    }
}
