use gaur_generator::{Builder, Error};

fn main() -> Result<(), Error> {
    let lexers = ["backing", "bulky", "controls"].map(|name| format!("../tests/specs/{name}.l"));
    let own = ["specs/program.l", "specs/shifting.y", "specs/predicting.y"].map(String::from);
    lexers.into_iter().chain(own).fold(Builder::new(), Builder::file).build()
}
