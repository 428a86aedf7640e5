//! The start of the program that the HTTP tests talk to. They add a module for each document.

use axum::response::{IntoResponse, Response};

mod by_hand;

#[tokio::main]
async fn main() {
    let app = examinees().merge(by_hand::router());
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    println!("{}", listener.local_addr().unwrap());
    tokio::spawn(async { axum::serve(listener, app).await });
    // The tests hold the other end, so this cannot outlive them.
    std::io::read_to_string(std::io::stdin()).unwrap();
}

fn told(text: String) -> Response {
    (http::StatusCode::from_u16(299).unwrap(), text).into_response()
}

fn parse<T: serde::de::DeserializeOwned>(value: &serde_json::Value) -> T {
    T::deserialize(value).unwrap()
}
