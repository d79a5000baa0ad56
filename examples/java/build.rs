fn main() -> Result<(), gaur_generator::Error> {
    gaur_generator::build()
}
