fn main() -> Result<(), gaur_generator::Error> {
    lelwel::build("src/lelwel/json.llw");
    gaur_generator::Builder::new().file("../src/json/json.y").build()
}
