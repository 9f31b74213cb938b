//! Serving `dist/` on localhost.

use crate::build::{Mode, build};
use anyhow::{Context, Result, anyhow};
use std::fs::File;
use tiny_http::{Header, Request, Response, Server};

pub fn serve(mode: Mode, port: Option<&str>) -> Result<()> {
    let port =
        port.map(|text| text.parse::<u16>().with_context(|| format!("{text} is not a port"))).transpose()?;
    build(mode)?;
    let listen = |port: u16| Server::http(("127.0.0.1", port));
    let server = match port {
        Some(port) => listen(port),
        None => listen(8000).or_else(|_| listen(0)),
    };
    let server = server.map_err(|error| anyhow!("could not listen on that port: {error}"))?;
    println!("Fluxscope is at http://{}/ (Ctrl+C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        if let Err(error) = respond(request) {
            eprintln!("a request failed: {error}");
        }
    }
    Ok(())
}

fn respond(request: Request) -> std::io::Result<()> {
    let (path, kind) = match request.url().split('?').next() {
        Some("/" | "/index.html") => ("dist/index.html", "text/html; charset=utf-8"),
        Some("/fluxscope.js") => ("dist/fluxscope.js", "text/javascript; charset=utf-8"),
        _ => return request.respond(Response::from_string("Not found").with_status_code(404)),
    };
    let header = |name: &str, value: &str| Header::from_bytes(name, value).expect("headers are ASCII");
    let response = Response::from_file(File::open(path)?)
        .with_header(header("Content-Type", kind))
        .with_header(header("Cache-Control", "no-cache"))
        // Notes served from another port load the module across origins.
        .with_header(header("Access-Control-Allow-Origin", "*"));
    request.respond(response)
}
