//! A server and clients for guarded.yaml, written as a user would write them.

use std::convert::Infallible;
use std::error::Error;
use std::sync::Mutex;

use axum::extract::Path;
use axum::routing::{get, post};
use axum::{Extension, Router};

use crate::guarded::client::{Client, ClientError, Credential, Credentials, ReqwestClient, ReqwestTransport};
use crate::guarded::server::{self, Basic, BoxError, Check, Context, Denial, Items, Limits, Scoped, StatusCode};
use crate::guarded::*;

pub struct User(String);

impl Scoped for User {
    fn has_scope(&self, scope: &str) -> bool {
        self.0.ends_with(scope)
    }
}

pub struct Verifiers;

fn verify(key: String) -> Result<String, Denial> {
    match key.as_str() {
        "broken" => Err(std::io::Error::other("the database is down").into()),
        "banned" => Err(Denial::Forbidden),
        _ if key.starts_with("good") => Ok(key),
        _ => Err(Denial::Unauthorized),
    }
}

impl server::Security for Verifiers {
    type Token = User;
    type HeaderKey = String;
    type QueryKey = String;
    type CookieKey = String;
    type Basic = String;

    async fn token(&self, token: String, _: Check<'_>) -> Result<User, Denial> {
        verify(token).map(User)
    }

    async fn header_key(&self, token: String, _: Check<'_>) -> Result<String, Denial> {
        verify(token)
    }

    async fn query_key(&self, token: String, _: Check<'_>) -> Result<String, Denial> {
        verify(token)
    }

    async fn cookie_key(&self, token: String, _: Check<'_>) -> Result<String, Denial> {
        verify(token)
    }

    async fn basic(&self, credentials: Basic, _: Check<'_>) -> Result<String, Denial> {
        verify(credentials.password).map(|_| credentials.username)
    }
}

struct Doors;

impl server::DoorsApi for Doors {
    type Error = Infallible;
    type Security = Verifiers;

    async fn either(
        &self,
        _: EitherRequest,
        context: Context<(), (Option<User>, Option<String>, Option<String>)>,
    ) -> Result<EitherResponse, Infallible> {
        let (user, header, query) = context.auth;
        let names: Vec<_> = [user.map(|user| user.0), header, query].into_iter().flatten().collect();
        Ok(EitherOk::Status200(names.join(" ")).into())
    }

    async fn optional(
        &self,
        _: OptionalRequest,
        context: Context<(), Option<String>>,
    ) -> Result<OptionalResponse, Infallible> {
        Ok(OptionalResponse::Status200(context.auth.unwrap_or("nobody".into())))
    }

    async fn cookie(&self, _: CookieRequest, context: Context<(), String>) -> Result<CookieResponse, Infallible> {
        Ok(CookieResponse::Status200(context.auth))
    }
}

struct Workshop;

impl server::WorkshopApi<&'static str> for Workshop {
    type Error = std::io::Error;

    async fn fault(&self, request: FaultRequest, context: Context<&'static str>) -> std::io::Result<FaultResponse> {
        let seen = (context.extensions().get::<u8>(), context.headers().get("x-extra"));
        Ok(match request.kind {
            FaultKind::None => FaultResponse::Status200 {
                x_note: format!("{} {seen:?}", context.state),
            },
            FaultKind::Error => return Err(std::io::Error::other("a secret")),
            FaultKind::Stream => FaultResponse::Status206(Items::new(0..).try_map(|_| Err("the source failed".into()))),
            FaultKind::Panic => panic!("a secret"),
            FaultKind::Status => FaultResponse::Status4xx {
                status: StatusCode::NOT_FOUND,
            },
            FaultKind::Header => FaultResponse::Status200 {
                x_note: "a\r\nb: secret".into(),
            },
        })
    }
}

struct Counter;

impl server::UntaggedApi<i64> for Counter {
    type Error = BoxError;

    async fn count(&self, mut request: CountRequest, context: Context<i64>) -> Result<CountResponse, BoxError> {
        let mut sum = context.state + request.count;
        while let Some(item) = request.body.next().await {
            sum += item?;
        }
        Ok(CountResponse::Status200(sum.to_string()))
    }
}

fn routes() -> server::Routes {
    server::doors_routes(Doors, (), Verifiers)
        .merge(server::workshop_routes(Workshop, "state"))
        .merge(server::untagged_routes(Counter, 100))
}

fn tags() -> server::Tags {
    server::Tags {
        doors: server::doors_routes(Doors, (), Verifiers),
        workshop: server::workshop_routes(Workshop, "state"),
        untagged: server::untagged_routes(Counter, 100),
    }
}

fn parts() -> Router {
    let tags = tags();
    Router::new()
        .fallback(async || "own fallback")
        .merge(tags.doors.into_partial_router())
        .merge(tags.workshop.into_partial_router())
}

fn coverage() -> String {
    let twice = server::workshop_routes(Workshop, "").merge(server::workshop_routes(Workshop, ""));
    twice
        .merge(server::untagged_routes(Counter, 0))
        .into_router()
        .unwrap_err()
        .to_string()
}

struct Own {
    client: reqwest::Client,
    base_url: String,
}

impl ReqwestTransport for Own {
    fn reqwest_client(&self) -> &reqwest::Client {
        &self.client
    }

    fn base_url(&self) -> &str {
        &self.base_url
    }
}

/// Makes the call that a scenario names, and tells how it went.
async fn call(Path(scenario): Path<String>, base_url: String) -> String {
    let all = Credentials {
        token: Some(Credential::from_fn(|needs| async {
            Ok(format!("good-{}", needs.scopes.join(" ")))
        })),
        header_key: Some("good-header".into()),
        query_key: Some("good query".into()),
        cookie_key: Some("good-cookie".into()),
        basic: Some(Credential::basic("zoë", "good:password")),
    };
    let credentials = match scenario.as_str() {
        "keys" => Credentials { token: None, ..all },
        "malformed" => Credentials {
            token: Some("good\nline".into()),
            ..all
        },
        _ => all,
    };
    let client = ReqwestClient::new(&base_url).unwrap().with_credentials(credentials);
    match scenario.as_str() {
        "headers" => {
            let headers = [(http::header::FROM, "good-default".parse().unwrap())]
                .into_iter()
                .collect();
            tell(
                ReqwestClient::new(base_url)
                    .unwrap()
                    .with_headers(headers)
                    .optional(OptionalRequest)
                    .await,
            )
        }
        "basic" => tell(client.optional(OptionalRequest).await),
        "cookie" => tell(client.cookie(CookieRequest).await),
        "open" => tell(
            client
                .fault(FaultRequest { kind: FaultKind::None })
                .await
                .map(FaultResponse::into_result),
        ),
        "own" => tell(
            Own {
                client: reqwest::Client::new(),
                base_url,
            }
            .optional(OptionalRequest)
            .await,
        ),
        _ => tell(
            client
                .either(EitherRequest {
                    body: Some(vec![1.into()]),
                })
                .await,
        ),
    }
}

fn tell(result: Result<impl std::fmt::Debug, ClientError>) -> String {
    match result {
        Ok(response) => format!("{response:?}"),
        Err(error) => format!("{error} | {error:?} | {:?}", error.source().map(ToString::to_string)),
    }
}

static LAST_ERROR: Mutex<String> = Mutex::new(String::new());

pub fn router() -> Router {
    let tight = routes()
        .limits(Limits {
            body: 1000,
            depth: 200,
            ..Limits::REQUESTS
        })
        .on_error(|error, operation| {
            let text = format!("{}: {error}", operation.name);
            LAST_ERROR.lock().unwrap().clone_from(&text);
            Some(crate::told(text))
        });
    let own = Router::new()
        .route("/health", get(async || "well"))
        .route("/coverage", get(async || coverage()));
    Router::new()
        .nest("/guarded", own.merge(server::router(tags())).layer(Extension(7_u8)))
        .nest("/parts", parts())
        .nest_service("/part", tags().doors.into_partial_router())
        .nest("/tight", tight.into_router().unwrap().fallback(async || "own fallback"))
        .route("/last-error", get(async || LAST_ERROR.lock().unwrap().clone()))
        .route("/scenarios/{scenario}", post(call))
}
