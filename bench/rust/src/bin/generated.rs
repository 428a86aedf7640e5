//! pets.json, served by generated code.

mod api {
    include!(concat!(env!("OUT_DIR"), "/api/mod.rs"));
}

use std::convert::Infallible;

use api::server::{Api, Context};
use api::{AddPetRequest, AddPetResponse, GetPetRequest, GetPetResponse, Pet, PetStatus};

struct Pets;

impl Api for Pets {
    type Error = Infallible;

    async fn get_pet(&self, request: GetPetRequest, _: Context) -> Result<GetPetResponse, Infallible> {
        Ok(GetPetResponse::Status200(Pet {
            id: request.pet_id,
            name: "Rex".into(),
            status: PetStatus::Available,
            tags: Some(vec!["calm".into(), "small".into()]),
        }))
    }

    async fn add_pet(&self, request: AddPetRequest, _: Context) -> Result<AddPetResponse, Infallible> {
        Ok(AddPetResponse::Status201(request.body))
    }
}

fn main() -> std::io::Result<()> {
    bench::serve(api::server::router(Pets, ()))
}
