//! pets.json, with the same checks, written with axum's own extractors.

use axum::extract::rejection::JsonRejection;
use axum::extract::{Path, Query};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Pet {
    id: i64,
    name: String,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    tags: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Available,
    Adopted,
}

#[derive(Deserialize)]
struct Paging {
    limit: Option<i64>,
}

async fn get_pet(Path(id): Path<i64>, Query(paging): Query<Paging>) -> Result<Json<Pet>, StatusCode> {
    if id < 1 || paging.limit.is_some_and(|limit| !(1..=100).contains(&limit)) {
        return Err(StatusCode::BAD_REQUEST);
    }
    Ok(Json(Pet {
        id,
        name: "Rex".into(),
        status: Status::Available,
        tags: Some(vec!["calm".into(), "small".into()]),
    }))
}

async fn add_pet(body: Result<Json<Pet>, JsonRejection>) -> Result<(StatusCode, Json<Pet>), StatusCode> {
    let pet = body.map_err(|_| StatusCode::BAD_REQUEST)?;
    let has_too_many_tags = pet.tags.as_ref().is_some_and(|tags| tags.len() > 20);
    if pet.id < 1 || !(1..=100).contains(&pet.name.chars().count()) || has_too_many_tags {
        return Err(StatusCode::BAD_REQUEST);
    }
    Ok((StatusCode::CREATED, pet))
}

fn main() -> std::io::Result<()> {
    bench::serve(
        Router::new()
            .route("/pets/{petId}", get(get_pet))
            .route("/pets", post(add_pet)),
    )
}
