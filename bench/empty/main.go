// Command empty does nothing. Its start-up is what beamlang's is measured against.
package main

func main() {}
