//! Serves openapi.yaml on a loopback port, and calls it with the generated client.

mod api {
    include!(concat!(env!("OUT_DIR"), "/api/mod.rs"));
}
mod handlers;

use api::client::{BoxError, Client, Credentials, ReqwestClient};
use api::{AddNoteRequest, AddNoteResponse, Draft, ListNotesRequest, ListNotesResponse};
use handlers::{Notes, Store, Tokens};

#[tokio::main]
async fn main() -> Result<(), BoxError> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    let base_url = format!("http://{}", listener.local_addr()?);
    let router = api::server::router(Notes, Store::default(), Tokens);
    tokio::spawn(async { axum::serve(listener, router).await });

    let token = Some("demo-token".into());
    let client = ReqwestClient::new(base_url)?.with_credentials(Credentials { token });
    for text in ["Feed the cat", ""] {
        let body = Draft { text: text.into() };
        match client.add_note(AddNoteRequest { body }).await? {
            AddNoteResponse::Status201(note) => println!("{} wrote: {}", note.author, note.text),
            AddNoteResponse::Status4xx { status, body } => println!("{status}: {}", body.detail),
        }
    }
    let ListNotesResponse::Status200 { x_total_count, .. } = client.list_notes(ListNotesRequest::default()).await?;
    println!("{x_total_count} in all");
    Ok(())
}
