/// Serves on the loopback port that the first argument names. One thread leaves a core for the load generator.
#[tokio::main(flavor = "current_thread")]
pub async fn serve(router: axum::Router) -> std::io::Result<()> {
    let port: u16 = std::env::args()
        .nth(1)
        .and_then(|port| port.parse().ok())
        .expect("give a port");
    axum::serve(tokio::net::TcpListener::bind(("127.0.0.1", port)).await?, router).await
}
