<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.seeder.seeders">
    <seeder id="topology-derivative" rank="1" step="holes" name="Topology derivative"
        class="org.entasis.seeder.derivative.internal.DerivativeSeeder"/>
  </extension>
</plugin>
