#[path = "../build/template.rs"]
mod template;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    template::expand("../src/sql/sql.logos", std::env::var("OUT_DIR")?.as_ref())?;
    Ok(())
}
