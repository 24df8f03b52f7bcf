fn main() {
    user::check();
    println!("all answers are right");
}
